package model;

public enum Mood { CALM, GLAD }
