import type { Check } from '../rule';

export const memsetValue: Check = {};
