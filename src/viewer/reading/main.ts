// The program of a reader's thread.
import { expose } from '../rpc.ts';
import { Reader } from './reader.ts';

expose(new Reader());
