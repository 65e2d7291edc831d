import type { Check } from '../rule';

export const nonportableRange: Check = {};
