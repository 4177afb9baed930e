import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

const LOOPBACK_NAME = String.raw`(?:127\.0\.0\.1|localhost|\[::1\])(?::\d{1,5})?`;
/** Any port will do, as a forwarded one has another number. */
const LOOPBACK_HOST = new RegExp(`^${LOOPBACK_NAME}$`, 'i');
const LOOPBACK_ORIGIN = new RegExp(`^https?://${LOOPBACK_NAME}$`, 'i');

export function newToken(): string {
  return randomBytes(24).toString('base64url');
}

/** Why a request may have come from a web page, by DNS rebinding or otherwise. */
export function whyForeign({ host = '', origin }: IncomingHttpHeaders): string | undefined {
  if (!LOOPBACK_HOST.test(host)) return 'The Host must be 127.0.0.1 or localhost.';
  return origin === undefined || LOOPBACK_ORIGIN.test(origin) ? undefined : 'Requests from this Origin are refused.';
}

export function hasToken({ authorization = '' }: IncomingHttpHeaders, token: string): boolean {
  const given = /^bearer +(.+)$/i.exec(authorization)?.[1];
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return given !== undefined && timingSafeEqual(digest(given), digest(token));
}
