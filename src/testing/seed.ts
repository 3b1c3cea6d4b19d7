import fc from 'fast-check';

// Property tests see the same inputs on every run. Set SEED to look elsewhere.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });
