const STORAGE_KEY = 'theme';

/** Calls back now and at each change: with the theme that the radio buttons choose, or else with the system's. */
export function followTheme(buttons: Element, apply: (theme: 'light' | 'dark') => void): void {
  const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
  const inputs = [...buttons.querySelectorAll('input')];
  const kept = inputs.find(input => input.value === sessionStorage.getItem(STORAGE_KEY));
  if (kept) kept.checked = true;

  function update() {
    const choice = inputs.find(input => input.checked)?.value ?? 'auto';
    const theme = choice === 'dark' || (choice === 'auto' && systemIsDark.matches) ? 'dark' : 'light';
    sessionStorage.setItem(STORAGE_KEY, choice);
    document.documentElement.style.colorScheme = theme;
    apply(theme);
  }

  buttons.addEventListener('change', update);
  systemIsDark.addEventListener('change', update);
  update();
}
