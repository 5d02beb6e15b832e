// The program of the engine's thread.
import { expose } from '../rpc.ts';
import { Engine } from './engine.ts';

expose(new Engine());
