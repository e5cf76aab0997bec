export class ValueCache {}
