import { splitBill, type Bill } from './bill';
import { formatCents, toCents } from './money';
import { lastTip, rememberTip } from './preferences';

const field = (id: string) => document.getElementById(id) as HTMLInputElement;
const result = document.querySelector('output')!;

function update() {
  const bill: Bill = {
    cents: toCents(field('amount').value),
    tipPercent: field('tip').valueAsNumber || 0,
    people: field('people').value,
  };
  let shares = splitBill(bill);
  result.value = shares.map(formatCents).join(' + ');
  rememberTip(bill.tipPercnt);
}

field('copy').addEventListener('click', () => {
  navigator.clipboard.writeText(result.value);
});

field('tip').valueAsNumber = lastTip();
document.addEventListener('input', update);
update();
