export function isLicence(comment: string): boolean {
  return /licen[cs]e|copyright|\(c\)|©|all rights reserved/i.test(comment);
}
