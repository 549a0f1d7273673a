import { css } from "lit";

export const controls = css`
  button,
  input,
  textarea {
    padding: 0.4rem 0.8rem;
    border: 1px solid #8a93a1;
    border-radius: 6px;
    background: white;
    font: inherit;
  }
  textarea {
    display: block;
    box-sizing: border-box;
    width: 100%;
    margin-bottom: 0.75rem;
  }
  .primary {
    border-color: #2457c5;
    background: #2457c5;
    color: white;
  }
  button:disabled {
    opacity: 0.5;
  }
`;
