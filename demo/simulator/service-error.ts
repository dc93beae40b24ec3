/** A refusal, as TomTom's services word it. */
export class ServiceError extends Error {
  readonly status: number;
  readonly code: string;

  constructor(status: number, code: string, message: string) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

export function invalidRequest(message: string): ServiceError {
  return new ServiceError(400, 'INVALID_REQUEST', message);
}
