const STORAGE_KEY = 'theme';

/** Gives the page and its map the theme that the radio buttons choose, or else the system's. */
export function followTheme(buttons: Element, map: Element): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  const inputs = [...buttons.querySelectorAll('input')];
  const kept = inputs.find(input => input.value === sessionStorage.getItem(STORAGE_KEY));
  if (kept) kept.checked = true;

  function update() {
    const choice = inputs.find(input => input.checked)?.value ?? 'auto';
    const theme = choice === 'dark' || (choice === 'auto' && systemIsDark.matches) ? 'dark' : 'light';
    sessionStorage.setItem(STORAGE_KEY, choice);
    document.documentElement.style.colorScheme = theme;
    map.setAttribute('src', map.getAttribute('src')?.replace(/light|dark/, theme) ?? '');
  }

  buttons.addEventListener('change', update);
  systemIsDark.addEventListener('change', update);
  update();
}
