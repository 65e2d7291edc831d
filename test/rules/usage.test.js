import { describeRule } from './support';

const inFunction = (body) => `void use(int *); int f(int n, int k) { ${body} }`;
const echo = (tick, allocation = 'new float[8]') => `c++: class E { float *h; int at; public: E() : at(0) { h = ${allocation}; } ~E() { delete[] h; } ${tick} };`;

describeRule('uninitialized-read', {
  warns: [
    [inFunction('int a[4]; return a[n];'), '`a[n]` is read before', 'a[4] = {0}'],
    inFunction('int a[4]; for (int i = 0; i < n; i++) a[i % 4]++; use(a); return 0;'),
    inFunction('int a[4][4]; for (int i = 0; i < 4; i++) for (int j = 0; j < 4; j++) a[i][j] += n; return a[0][0];'),
    inFunction('int a[4]; for (int i = 0; i < 4; i++) a[i] = a[i] + n; return a[0];'),
    inFunction('int a[9]; for (int i = 1; i < 9; i++) { a[i] = a[i - 1] + n; } return a[8];'),
    inFunction('bool seen[9]; for (int i = 0; i < n; i++) { if (!seen[i]) seen[i] = true; } return 0;'),
    inFunction('int a[4]; for (int i = 0; i < 4; i++) for (int j = 0; j < n; j++) a[i] = a[i] + j; return 0;'),
    inFunction('int a[4]; a[0] = n; a[1] = k; return a[3];'),
    inFunction('int a[n]; return a[0];'), inFunction('struct { int x; } a[2]; return a[1].x;'),
    inFunction('char s[9]; strcat(s, "x"); return 0;'),
    inFunction('int *p = malloc(n * sizeof *p); if (!p) return 0; p[k]++; free(p); return 0;'),
    [`c++: ${inFunction('int *p = new int[n]; p[k] += 1; delete[] p; return 0;')}`, '', 'new int[n]()'],
    `c++: ${inFunction('int *p; p = new int[n]; return p[0];')}`, `c++: ${inFunction('std::array<int, 4> a; return a[n];')}`,
    `c++: ${inFunction('int a[4], sum = 0; for (int x : a) sum += x; return sum;')}`,
    `c++: ${inFunction('std::unique_ptr<int[]> p(new int[n]); return p[k];')}`, `c++: ${inFunction('int a[4]; std::cout << a[0]; return 0;')}`,
    echo('float tick(float x) { float out = h[at]; h[at] = x; return out; }'), echo('void add(float x) { h[at] += x; }'),
    'c++: class H { int *bins; public: H(int n) : bins(new int[n]) {} void add(int i) { ++bins[i]; } };',
  ],
  quiet: [
    inFunction('int a[4] = {0}; return a[n];'), inFunction('static int a[4]; return a[n];'), inFunction('int a[4]; use(a); return a[n];'),
    inFunction('int a[4]; use(&a[1]); return a[1];'), inFunction('int a[4], *p = a; *p = 1; return a[0];'), inFunction('int a[4]; return sizeof a[0];'),
    inFunction('int a[4]; a[0] = 1; a[n] = 2; return a[3];'), inFunction('int a[4]; a[0] = 1; for (int i = 1; i < n; i++) a[i] = i; return a[3];'),
    inFunction('int a[4]; if (n) a[0] = 1; return a[0];'), inFunction('int a[4]; memset(a, 0, sizeof a); return a[n];'),
    inFunction('int a[9]; for (int i = 0; i < 9; i++) { if (i > 0) k += a[i - 1]; a[i] = k; } return k;'),
    inFunction('int a[9]; for (int i = 0; i < 9; i++) a[i] = i ? a[i - 1] : 1; return a[8];'),
    inFunction('int a[9]; for (int i = 0; i < 9; i++) { for (int j = 0; j < i; j++) k += a[j]; a[i] = k; } return k;'),
    inFunction('int a[4]; goto set; get: return a[0]; set: a[0] = 1; goto get;'), inFunction('int a[4]; (void)a[0]; return 0;'),
    inFunction('int a[4];\n#ifdef FAST\na[0] = 1;\n#endif\nreturn a[0];'), inFunction('int *p = calloc(n, sizeof *p); return p[0];'),
    inFunction('struct { int x[2]; } a[2]; use(a[0].x); return a[0].x[0];'), inFunction('int a[2]; a[0] = 1, a[1] = a[0]; return a[1];'),
    `c++: ${inFunction('int a[4]; std::cin >> a[0]; return a[0];')}`, `c++: void set(int &); ${inFunction('int a[4]; set(a[0]); return a[0];')}`,
    `c++: ${inFunction('int a[4]; int &r = a[0]; r = 1; return a[0];')}`, `c++: ${inFunction('int a[4]; for (int &x : a) x = 1; return a[0];')}`,
    `c++: ${inFunction('int a[4]; auto get = [&] { return a[0]; }; a[0] = 1; return get();')}`, `c++: ${inFunction('int *p = new int[n](); return p[0];')}`,
    `c++: ${inFunction('std::array<int, 4> a; a.fill(1); return a[0];')}`, `c++: struct P { int x = 1; }; ${inFunction('P a[2]; return a[0].x;')}`,
    `c++: ${inFunction('int a[4]; if (std::cin >> n >> a[0]) return a[0]; return 0;')}`,
    echo('void put(float x) { h[at] = x; } float get() { return h[at]; }'), echo('float get() { return h[at]; }', 'new float[8]()'),
    echo('void clear() { memset(h, 0, 32); } void add(float x) { h[at] += x; }'),
    'void parse(const char *parts[4]); const char *f(void) { const char *parts[4]; parse(parts); return parts[0]; }',
    'void ask(char *s) { fgets(s, 9, stdin); puts(s); } void f(void) { char line[9]; ask(line); }',
  ],
});

describeRule('container-braces', {
  warns: [
    [`c++: ${inFunction('std::vector<int> v{n, 0}; for (int i = 0; i < n; i++) v[i]++; return 0;')}`, 'two elements `n` and `0`', 'v(n, 0)'],
    [`c++: ${inFunction('std::vector<int> v = {n, -1}; return v[k];')}`, '', 'v(n, -1)'],
    `c++: ${inFunction('std::vector<int> v{10, 0}; return v[5];')}`, `c++: ${inFunction('std::vector<int> v{n + 1, 0}; return v[n];')}`,
    `c++: ${inFunction('std::vector<int> v{k}; for (int i = 0; i < k; i++) v[i] = i; return 0;')}`,
    `c++: ${inFunction('std::vector<double> v{100, 0.0}; for (int i = 0; i < 100; i++) v[i] = i; return 0;')}`,
    `c++: ${inFunction('auto v = std::vector<int>{n, 0}; return v.at(k);')}`,
    'c++: void get(int *, int); void f(int k) { std::vector<int> v{k, 0}; get(v.data(), k); }',
    'c++: struct S { std::vector<int> v; S(int size) : v{size, 0} {} int at(int i) { return v[i]; } };',
    ['c++: std::valarray<int> v = (7, 100);', 'comma operator', 'v(7, 100)'], 'c++: std::vector<int> v = (100, 0);',
    ['c++: int f(int n, int m, int j) { std::vector<std::vector<int>> g(n, std::vector<int>{m, 0}); return g[0][5]; }', 'each row', '(m, 0)'],
    ['c++: struct U { std::vector<int> v; void init(int n) { v = std::vector<int>{n, 0}; } int at(int i) { return v[i]; } };', '', '(n, 0)'],
    ['c++: struct H { std::vector<int> v; H(int n) : v{n, 0} {} void add(int i) { v[i]++; } };', '', 'v(n, 0)'],
    'c++: struct U { std::vector<int> t{256, 0}; void add(unsigned char c) { t[c]++; } };',
    'c++: void f(FILE *in) { std::vector<int> v{1024}; fread(v.data(), 4, v.size(), in); }',
  ],
  hints: ['c++: std::vector<int> zeros(int count) { std::vector<int> v{count, 0}; return v; }'],
  quiet: [
    `c++: ${inFunction('std::vector<int> v(n, 0); return v[k];')}`, `c++: ${inFunction('std::vector<int> v{n, 0}; return v[0] + v[1];')}`,
    `c++: ${inFunction('std::vector<int> v{640, 480}; return v[k];')}`, `c++: ${inFunction('std::vector<int> v{n, 0}; v.push_back(1); return v[2];')}`,
    `c++: ${inFunction('std::vector<int> v{1, 0}; return v[k];')}`, `c++: ${inFunction('std::vector<int> v{k, 0}; for (int i = 0; i < 2; i++) n += v[i]; return n;')}`,
    `c++: ${inFunction('std::vector<std::string> v{3, "x"}; return v[2].size();')}`, 'c++: std::valarray<int> v(7, 100);',
    'c++: int f(int n, int i) { std::vector<std::vector<int>> best(n, std::vector<int>{n, 0}); return best[i][0] + best[i][1]; }',
  ],
});
