import { defineModule } from "quillon";

export interface Clock {
  hour(): number;
}

export function systemClock(): Clock {
  return { hour: () => new Date().getHours() };
}

export const ClockModule = defineModule({ provides: [systemClock] });
