export function escape(text: string): string;
export function layOut(path: string, title: string, content: string): string;
