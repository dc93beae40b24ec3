/** Lets the visitor make the simulator fail, to see what the map does then. */
export async function followFaults(select: HTMLSelectElement): Promise<void> {
  select.addEventListener('change', () => fetch(`/simulator/fault?kind=${select.value}`, {method: 'POST'}));
  const {kind} = await (await fetch('/simulator/fault')).json();
  select.value = kind;
}
