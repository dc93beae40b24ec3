// Lit touches these globals as it loads. The build binds them to stand-ins, so that importing the page's entries
// on a server neither throws nor defines a global DOM there.
export const HTMLElement = globalThis.HTMLElement ?? Object;
export const document = globalThis.document ?? {createTreeWalker() {}};
export const CSSStyleSheet = globalThis.CSSStyleSheet ?? function () {};
