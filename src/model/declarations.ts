export type Language = "java" | "kotlin";
