import type { Check } from '../rule';

export const valueOverflow: Check = {};
