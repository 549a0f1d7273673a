import { currentRequest } from "@/server/current";

export default async function Home() {
  const request = await currentRequest();
  return (
    <main>
      <h1>{request.welcome().text}</h1>
      <VisitNumber />
    </main>
  );
}

async function VisitNumber() {
  const request = await currentRequest();
  return <p>{`This is your visit number ${request.visit().number}.`}</p>;
}
