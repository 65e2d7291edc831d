namespace std {
template <class T> class complex {
  T re, im;
public:
  using value_type = T;
  constexpr complex(T real = T(), T imaginary = T()) : re(real), im(imaginary) {}
  constexpr T real() const { return re; }
  constexpr T imag() const { return im; }
};
}
