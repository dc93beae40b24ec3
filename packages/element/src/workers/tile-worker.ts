/** The same code under a name of its own, by which profilers tell the threads apart. */
import './render-worker.ts';
