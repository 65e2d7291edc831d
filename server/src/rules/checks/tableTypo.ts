import type { Check } from '../rule';

export const tableTypo: Check = {};
