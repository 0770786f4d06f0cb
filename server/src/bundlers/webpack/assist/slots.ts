import { narrowest, slotsIn, type OptionSlot } from '../../../configs/options/slots';
import type { WebpackConfig } from '../model/config';
import { optionSetsOf } from '../model/options';

export type Slot = OptionSlot & { config: WebpackConfig };

/** The narrowest slot at `offset`. A loader's schema says more of its options than webpack's. */
export function slotAt(configs: WebpackConfig[], file: string, offset: number): Slot | undefined {
  const found = configs.flatMap((config) =>
    optionSetsOf(config)
      .toReversed()
      .flatMap((set) => slotsIn(set, file, offset).map((slot) => ({ ...slot, config }))),
  );
  return narrowest(found);
}
