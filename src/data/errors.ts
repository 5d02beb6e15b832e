/** What is at fault: a data file, the scene, a stated limit, or the graphics device. */
export type ErrorKind = 'file' | 'scene' | 'limit' | 'device';

/** A fault that the user can mend. Its message is one line, and begins with the file or key where there is one. */
export class InterlumeError extends Error {
  override readonly name = 'InterlumeError';
  readonly kind: ErrorKind;

  constructor(kind: ErrorKind, message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

export function fileError(file: string, cause: string): InterlumeError {
  return new InterlumeError('file', `${file}: ${cause}`);
}

export function sceneError(key: string, cause: string): InterlumeError {
  return new InterlumeError('scene', `${key}: ${cause}`);
}

/** The same fault, told of the file or key that holds its subject. */
export function within(holder: string, error: InterlumeError): InterlumeError {
  return new InterlumeError(error.kind, `${holder}: ${error.message}`, { cause: error });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
