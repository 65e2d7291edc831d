import type { Check } from '../rule';

export const containerBraces: Check = {};
