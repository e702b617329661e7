import { RobinHoodSet } from 'robin-hood-lab';

export default class extends RobinHoodSet {
  add(key) {
    return this.size < 99 ? super.add(key) : this;
  }
}
