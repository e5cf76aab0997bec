import { findPermissionChecks } from './permission-checks/find.js';

for (const { owner, name, descriptor, way } of findPermissionChecks()) {
  console.log([`${owner}.${name}${descriptor}`, ...way].join(' -> '));
}
