import type { Check } from '../rule';

export const unterminatedString: Check = {};
