export const paneTasks = {};
