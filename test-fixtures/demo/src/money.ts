const euros = new Intl.NumberFormat("en", {style: "currency", currency: "EUR"})

export function formatCents( cents:number ): string {
    return euros.format(cents/100)
}

export function toCents(amount: string): number { return Math.round(Number(amount)*100) }
