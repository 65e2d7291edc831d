import type { Check } from '../rule';

export const sizeofPointer: Check = {};
