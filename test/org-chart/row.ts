export const row = (id, parentId, name = `Person ${id}`, others = {}) => ({ id, parentId, name, ...others });
