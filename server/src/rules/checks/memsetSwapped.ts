import type { Check } from '../rule';

export const memsetSwapped: Check = {};
