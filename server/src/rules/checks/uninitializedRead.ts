import type { Check } from '../rule';

export const uninitializedRead: Check = {};
