export type Scheme = 'light' | 'dark' | 'high-contrast';

export type ThemeScheme = Scheme | 'auto';
