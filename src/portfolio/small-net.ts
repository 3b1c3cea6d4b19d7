/**
 * In nodes. On such a net everything is quick, so what counts is the simplest evidence.
 * Not in the schedule, since whatever imports that loads every method.
 */
export const SMALL_NET = 60;
