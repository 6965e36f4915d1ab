/** Where a switch is kept. It is read a few times in `refreshMs` at most, not for each request. */
export interface MaintenanceStore {
  /** Undefined, like a failure, leaves the switch as it was last seen. */
  isOn(): boolean | undefined | Promise<boolean | undefined>;
}
