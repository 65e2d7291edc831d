import type { Check } from '../rule';

export const duplicateDesignator: Check = {};
