import type { Check } from '../rule';

export const missingComma: Check = {};
