import type { Check } from '../rule';

export const ellipsis: Check = {};
