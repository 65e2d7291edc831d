// Which style is best where.
import { Refusal } from '../base/refusal';
import { requireSuitsFunction } from './check/needs';
import { isZero } from './element';
import type { Request } from './request';
import { isCppSince, orRefusal, refuse, type Plan, type Style } from './style';
import { STYLES } from './styles';

export interface Ranked {
  readonly style: Style;
  readonly plan: Plan;
}

/** A list longer than this is no longer read at a glance. */
const SHORT_LIST = 16;
/** A list longer than this swamps the file. */
const LONG_LIST = 4096;
const STATEMENTS = ['fill', 'memset', 'loop'];
const RUN_TIME = ['static-init', 'first-use'];

export function planOf(style: Style, request: Request): Plan {
  if (request.options.replacing && !STATEMENTS.includes(style.name)) {
    refuse(`The style \`${style.name}\` cannot stand in for a statement.`);
  }
  requireSuitsFunction(request);
  const plan = style.plan(request);
  const { form } = request.options;
  if (form && form !== (plan.form ?? 'unchanged')) refuse(`The style \`${style.name}\` would declare the array in another way.`);
  return plan;
}

/** The valid styles, the best first. With none, refuses for the reason that the best one gives. */
export function rankedPlans(request: Request): Ranked[] {
  const order = [request.options.preferredStyle, ...preference(request)];
  const attempts = STYLES.toSorted((a, b) => order.indexOf(a.name) - order.indexOf(b.name)).map((style) => ({
    style,
    plan: orRefusal(() => planOf(style, request)),
  }));
  const valid = attempts.filter((each): each is Ranked => !(each.plan instanceof Refusal));
  if (valid.length === 0) {
    throw attempts.find(({ style }) => style.name === (request.options.replacing ? 'loop' : 'literal'))?.plan;
  }
  const isLast = ({ plan, style }: Ranked): number =>
    Number(plan.rewordsWarning === true && style.name !== request.options.preferredStyle);
  return valid.sort((a, b) => isLast(a) - isLast(b));
}

/** Every style; the first mention counts. */
function preference(request: Request): string[] {
  const {
    sequence: { count = Infinity, uniform, recipe, dimensions },
    place,
    options,
  } = request;
  const runsEachTime = place.role === 'local' || options.replacing !== undefined;
  // A list has to be written again when a named length changes, and the other styles follow it.
  const isNamedLength = dimensions.some(({ text = '' }) => /^\D/.test(text));
  const suitsList = uniform
    ? count <= SHORT_LIST && !isNamedLength
    : count <= (runsEachTime && !recipe ? 4 * SHORT_LIST : LONG_LIST);
  return [
    ...(isZero(request) || request.array.storage === 'heap' ? ['constructor'] : []),
    ...(suitsList ? ['literal'] : []),
    'gnu-range',
    ...(runsEachTime ? STATEMENTS : []),
    ...(count <= LONG_LIST / 16 && request.array.kind === 'c-array' ? ['literal'] : []),
    ...(isCppSince(request, 2017) ? ['lambda', 'function', 'pack'] : ['pack', 'function', 'lambda']),
    ...(count <= LONG_LIST ? ['literal'] : []),
    'constructor',
    ...STATEMENTS,
    ...(uniform ? ['macro'] : []),
    'literal',
    ...RUN_TIME,
    'macro',
  ];
}
