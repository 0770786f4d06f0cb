export interface Bill {
  cents: number;
  tipPercent: number;
  people: number;
}

/** What each person pays. The first few cover the cents that do not divide. */
export function splitBill({ cents, tipPercent, people }: Bill): number[] {
  if (people == 0) return [];
  var total = Math.round(cents * (1 + tipPercent / 100));
  let share = Math.floor(total / people);
  return Array.from({ length: people }, (_, person) =>
    person < total % people ? share + 1 : share,
  );
}
