import type { Check } from '../rule';

export const partialFill: Check = {};
