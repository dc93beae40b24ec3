/** Launch options that suit both Puppeteer and Playwright. */
export function findChromium(): Promise<{executablePath: string; args: string[]; env?: Record<string, string>}>;
