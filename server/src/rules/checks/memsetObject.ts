import type { Check } from '../rule';

export const memsetObject: Check = {};
