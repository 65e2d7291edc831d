import type { FloatFormat, FloatLayout } from '../target';
import type { Compilation, Macros } from './macroList';

interface FloatFacts {
  /** In the order of `COUNTS`. */
  readonly counts: readonly number[];
  /** In the order of `VALUES`. */
  readonly values: readonly string[];
}

const COUNTS = ['MANT_DIG', 'DIG', 'DECIMAL_DIG', 'MIN_EXP', 'MAX_EXP', 'MIN_10_EXP', 'MAX_10_EXP'];
const VALUES = ['MAX', 'MIN', 'EPSILON', 'DENORM_MIN'];

const FORMATS: Record<FloatFormat, FloatFacts> = {
  'binary16': {
    counts: [11, 3, 5, -13, 16, -4, 4],
    values: ['6.5504e+4', '6.103515625e-5', '9.765625e-4', '5.9604644775390625e-8'],
  },
  'binary32': {
    counts: [24, 6, 9, -125, 128, -37, 38],
    values: ['3.40282347e+38', '1.17549435e-38', '1.19209290e-7', '1.40129846e-45'],
  },
  'binary64': {
    counts: [53, 15, 17, -1021, 1024, -307, 308],
    values: ['1.7976931348623157e+308', '2.2250738585072014e-308', '2.2204460492503131e-16', '4.9406564584124654e-324'],
  },
  'x87': {
    counts: [64, 18, 21, -16381, 16384, -4931, 4932],
    values: [
      '1.18973149535723176502e+4932',
      '3.36210314311209350626e-4932',
      '1.08420217248550443401e-19',
      '3.64519953188247460253e-4951',
    ],
  },
  'binary128': {
    counts: [113, 33, 36, -16381, 16384, -4931, 4932],
    values: [
      '1.18973149535723176508575932662800702e+4932',
      '3.36210314311209350626267781732175260e-4932',
      '1.92592994438723585305597794258492732e-34',
      '6.47517511943802511092443895822764655e-4966',
    ],
  },
  'double-double': {
    counts: [106, 31, 33, -968, 1024, -291, 308],
    values: [
      '1.79769313486231580793728971405301e+308',
      '2.00416836000897277799610805135016e-292',
      '4.94065645841246544176568792868221e-324',
      '4.94065645841246544176568792868221e-324',
    ],
  },
};

function describe(prefix: string, { format }: FloatLayout, suffix: string): Macros {
  const { counts, values } = FORMATS[format];
  return Object.fromEntries([
    ...COUNTS.map((name, at) => [`__${prefix}_${name}__`, counts[at] < 0 ? `(${counts[at]})` : counts[at]]),
    ...VALUES.map((name, at) => [`__${prefix}_${name}__`, values[at] + suffix]),
    ...['DENORM', 'INFINITY', 'QUIET_NAN'].map((name) => [`__${prefix}_HAS_${name}__`, 1]),
  ]);
}

export function floatMacros({ target, switches, dialect }: Compilation): Macros {
  const usesX87 = target.platform.architecture === 'i386' && dialect.compiler !== 'msvc' && !switches.has('-mfpmath=sse');
  return {
    ...describe('FLT', target.float, 'F'),
    ...describe('DBL', target.double, ''),
    ...describe('LDBL', target.longDouble, 'L'),
    __FLT_RADIX__: 2,
    __FLT_EVAL_METHOD__: usesX87 ? 2 : 0,
    __DECIMAL_DIG__: '__LDBL_DECIMAL_DIG__',
    __SIZEOF_FLOAT__: target.float.size,
    __SIZEOF_DOUBLE__: target.double.size,
    __SIZEOF_LONG_DOUBLE__: target.longDouble.size,
  };
}
