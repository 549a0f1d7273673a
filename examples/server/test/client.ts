/** A GET, or a POST if there is a body. */
export async function call(url: string, user?: string, body?: object): Promise<{ status: number; body: unknown }> {
  const response = await fetch(url, {
    method: body ? "POST" : "GET",
    headers: { ...(user && { "x-user": user }), ...(body && { "content-type": "application/json" }) },
    body: JSON.stringify(body),
  });
  return { status: response.status, body: await response.json() };
}
