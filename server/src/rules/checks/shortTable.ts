import type { Check } from '../rule';

export const shortTable: Check = {};
