// Without a body, since other packages describe the methods that they use, and all are compiled together.
declare module 'negotiator';
