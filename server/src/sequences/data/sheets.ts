// Rows and columns of text as the values of an array.
export { fromSheet, outlineOf } from './sheet/values';
