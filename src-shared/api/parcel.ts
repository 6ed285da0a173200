/** The context bridge copies a plain object field by field, which takes long for a frontier. A Set crosses in one clone. */
export type Parcel<T> = Set<T>
export const wrap = <T>(content: T): Parcel<T> => new Set([content])
export const unwrap = <T>([content]: Parcel<T>): T => content
