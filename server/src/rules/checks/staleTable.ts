import type { Check } from '../rule';

export const staleTable: Check = {};
