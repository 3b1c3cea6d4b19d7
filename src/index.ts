export { InputError } from './net/input-error.ts';
