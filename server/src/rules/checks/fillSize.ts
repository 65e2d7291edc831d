import type { Check } from '../rule';

export const fillSize: Check = {};
