// No header is included, so that this compiles for any target.
#define OFFSET(type, member) __builtin_offsetof(type, member)
#define FACTS(type, member) unsigned type##_facts[] = {sizeof(type), alignof(type), OFFSET(type, member)};

struct Empty {};
struct Other {};
struct Plain { int a; char b; };
struct Built { Built(); int a; char b; };
struct Defaulted { Defaulted() = default; int a; char b; };
struct Initialized { int a = 1; char b; };
class Hidden { int a; char b; };
struct Virtual { virtual ~Virtual(); char a; };
struct Interface { virtual void run() = 0; };
struct alignas(16) Aligned { char a; };
struct Bits { Bits(); int a : 3; };

struct AfterPlain : Plain { char c; }; FACTS(AfterPlain, c)
struct AfterBuilt : Built { char c; }; FACTS(AfterBuilt, c)
struct AfterDefaulted : Defaulted { char c; }; FACTS(AfterDefaulted, c)
struct AfterInitialized : Initialized { char c; }; FACTS(AfterInitialized, c)
struct AfterHidden : Hidden { char c; }; FACTS(AfterHidden, c)
struct AfterDerived : AfterPlain { char d; }; FACTS(AfterDerived, d)
struct AfterVirtual : Virtual { char c; }; FACTS(AfterVirtual, c)
struct AfterAligned : Aligned { char c; }; FACTS(AfterAligned, c)
struct AfterBits : Bits { int c : 3; char d; }; FACTS(AfterBits, d)
struct AfterEmpty : Empty { char c; }; FACTS(AfterEmpty, c)
struct AfterEmpties : Empty, Other { int c; }; FACTS(AfterEmpties, c)
struct EmptyBetween : Plain, Empty, Built { char c; }; FACTS(EmptyBetween, c)
struct EmptyTwice : Empty { Empty e; char c; }; FACTS(EmptyTwice, c)
struct EmptyInside : Empty { AfterEmpty e; char c; }; FACTS(EmptyInside, c)
struct HoldsEmpty { Empty e; };
struct AfterHolder : HoldsEmpty { char c; }; FACTS(AfterHolder, c)
struct VirtualSecond : Plain, Virtual { char c; }; FACTS(VirtualSecond, b)
struct TwoTables : Virtual, Interface { char c; }; FACTS(TwoTables, c)
struct OwnTable : Plain { virtual void f(); char c; }; FACTS(OwnTable, c)
struct WideAfterTable { virtual void f(); char c; long long d; }; FACTS(WideAfterTable, c)
struct AlignedAfterTable { virtual void f(); char c; Aligned d; }; FACTS(AlignedAfterTable, d)
struct Overlapping { [[no_unique_address]] Empty e; [[no_unique_address]] Built b; char c; }; FACTS(Overlapping, c)
struct WithReference { char a; int &b; static int s; char c; }; FACTS(WithReference, c)
struct Declared { enum Kind : char { one }; struct Inner { long x; }; using T = int; Kind k; bool b : 1; Kind l : 2; char c; }; FACTS(Declared, c)
#pragma pack(push, 1)
struct Packed : Built { long long c; }; FACTS(Packed, c)
struct PackedTable { virtual void f(); char a; int c; }; FACTS(PackedTable, c)
#pragma pack(pop)
